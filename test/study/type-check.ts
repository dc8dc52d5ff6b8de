import { Project, ts } from "ts-morph";
import { packageFile } from "../../src/package-files.js";

/** What a strict compiler holds against some modules, given by their paths under generated/. Nothing is written. */
export function typeErrors(modules: Iterable<readonly [path: string, text: string]>): string[] {
  const project = new Project({
    compilerOptions: {
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.NodeNext,
      strict: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      verbatimModuleSyntax: true,
      skipLibCheck: true,
      types: [],
      paths: { "schemesmith/runtime": [packageFile("src/runtime/index.ts")] },
    },
  });
  const files = [...modules].map(([path, text]) =>
    project.createSourceFile(packageFile(`generated/${path}`), text, { overwrite: true }),
  );
  const program = project.getProgram();
  return files.flatMap((file) =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ compilerObject }) =>
        `${file.getFilePath()}:${file.getLineAndColumnAtPos(compilerObject.start ?? 0).line}: ` +
        ts.flattenDiagnosticMessageText(compilerObject.messageText, " "),
    ),
  );
}
