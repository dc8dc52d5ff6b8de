import type { CodeBlockWriter } from "ts-morph";
import type { Statement } from "../plan/program.js";
import { ExpressionPrinter } from "./expression.js";
import type { Names } from "./names.js";

/** Text that stays inside one comment. */
export const commentText = (text: string): string =>
  text
    .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
    .replace(/\*\//g, "* /")
    .replace(/<(?=[/!a-z])/gi, "< ");

export function writeStatements(
  writer: CodeBlockWriter,
  statements: readonly Statement[],
  names: Names,
  imports: Set<string>,
): void {
  const printer = new ExpressionPrinter(names, imports);
  const block = (body: readonly Statement[], inner = names.inner()): CodeBlockWriter =>
    writer.inlineBlock(() => writeStatements(writer, body, inner, imports));
  const write = (statement: Statement): void => {
    switch (statement.kind) {
      case "define":
        return void writer.write(`const ${names.of(statement.name)} = ${printer.value(statement.value)};`);
      case "assign":
      case "add":
        return void writer.write(
          `${printer.value(statement.target)} ${statement.kind === "add" ? "+=" : "="} ${printer.value(statement.value)};`,
        );
      case "do":
        return void writer.write(`${printer.value(statement.value)};`);
      case "loop": {
        const inner = names.inner();
        const index = inner.of(statement.index);
        writer.write(
          `for (let ${index} = ${printer.value(statement.from)}; ${index} < ${printer.value(statement.end)}; ${index}++) `,
        );
        const [only, ...others] = statement.body;
        return void (others.length === 0 && only.kind !== "loop"
          ? writeStatements(writer, [only], inner, imports)
          : block(statement.body, inner));
      }
      case "if":
        writer.write(`if (${printer.test(statement.test)}) `);
        block(statement.body);
        if (statement.otherwise) writer.write(" else ");
        return void (statement.otherwise && block(statement.otherwise));
      case "repeat":
        writer.write("do ");
        return void block(statement.body).write(` while (!${printer.test(statement.until)});`);
    }
  };
  for (const statement of statements) {
    write(statement);
    writer.newLineIfLastNot();
  }
}
