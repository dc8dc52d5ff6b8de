// The transform of a complex polynomial modulo x^n − i, whose real parts precede its imaginary parts.
// A pass of radix r splits each block, a remainder modulo x^(r·m) − w^r, into r remainders modulo x^m − w·e^(2πis/r).
// So a block needs only w, w², w³, and nothing is reordered. Each inverse pass is the adjoint of its forward pass.
// Sizes are in bytes: `half` leads from a real part to its imaginary part, and `part` is the length of a new block.

const TWIDDLE_BYTES: usize = 48;
const SINE_OF_THIRD = 0.8660254037844386;

function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

/** a·b + c·d */
function plus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** a·b − c·d */
function minus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, b), f64x2.mul(c, d));
}

function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

// prettier-ignore
export function splitInTwo(from: usize, to: usize, half: usize, part: usize, w: usize): void {
  for (const end = from + half; from < end; from += part, to += part, w += TWIDDLE_BYTES) {
    const wr = v128.load64_splat(w), wi = v128.load64_splat(w, 8);
    for (const stop = from + part; from < stop; from += 16, to += 16) {
      const ar = v128.load(from), ai = v128.load(from + half);
      const xr = v128.load(from + part), xi = v128.load(from + part + half);
      const br = minus(xr, wr, xi, wi), bi = plus(xr, wi, xi, wr);
      v128.store(to, add(ar, br)); v128.store(to + half, add(ai, bi));
      v128.store(to + part, sub(ar, br)); v128.store(to + part + half, sub(ai, bi));
    }
  }
}

// prettier-ignore
export function joinTwo(p: usize, half: usize, part: usize, w: usize): void {
  for (const end = p + half; p < end; p += part, w += TWIDDLE_BYTES) {
    const wr = v128.load64_splat(w), wi = v128.load64_splat(w, 8);
    for (const stop = p + part; p < stop; p += 16) {
      const ar = v128.load(p), ai = v128.load(p + half);
      const br = v128.load(p + part), bi = v128.load(p + part + half);
      const xr = sub(ar, br), xi = sub(ai, bi);
      v128.store(p, add(ar, br)); v128.store(p + half, add(ai, bi));
      v128.store(p + part, plus(xr, wr, xi, wi)); v128.store(p + part + half, minus(xi, wr, xr, wi));
    }
  }
}

/** Only ever the first pass, so there is one block. */
// prettier-ignore
export function splitInThree(from: usize, to: usize, half: usize, part: usize, w: usize): void {
  const w1r = v128.load64_splat(w), w1i = v128.load64_splat(w, 8);
  const w2r = v128.load64_splat(w, 16), w2i = v128.load64_splat(w, 24);
  const cosine = f64x2.splat(-0.5), sine = f64x2.splat(SINE_OF_THIRD);
  for (const stop = from + part; from < stop; from += 16, to += 16) {
    let xr = v128.load(from + part), xi = v128.load(from + part + half);
    const br = minus(xr, w1r, xi, w1i), bi = plus(xr, w1i, xi, w1r);
    xr = v128.load(from + 2 * part); xi = v128.load(from + 2 * part + half);
    const cr = minus(xr, w2r, xi, w2i), ci = plus(xr, w2i, xi, w2r);
    const ar = v128.load(from), ai = v128.load(from + half);
    const sr = add(br, cr), si = add(bi, ci);
    const mr = add(ar, f64x2.mul(cosine, sr)), mi = add(ai, f64x2.mul(cosine, si));
    const dr = f64x2.mul(sine, sub(br, cr)), di = f64x2.mul(sine, sub(bi, ci));
    v128.store(to, add(ar, sr)); v128.store(to + half, add(ai, si));
    v128.store(to + part, sub(mr, di)); v128.store(to + part + half, add(mi, dr));
    v128.store(to + 2 * part, add(mr, di)); v128.store(to + 2 * part + half, sub(mi, dr));
  }
}

// prettier-ignore
export function joinThree(p: usize, half: usize, part: usize, w: usize): void {
  const w1r = v128.load64_splat(w), w1i = v128.load64_splat(w, 8);
  const w2r = v128.load64_splat(w, 16), w2i = v128.load64_splat(w, 24);
  const cosine = f64x2.splat(-0.5), sine = f64x2.splat(SINE_OF_THIRD);
  for (const stop = p + part; p < stop; p += 16) {
    const ar = v128.load(p), ai = v128.load(p + half);
    const br = v128.load(p + part), bi = v128.load(p + part + half);
    const cr = v128.load(p + 2 * part), ci = v128.load(p + 2 * part + half);
    const sr = add(br, cr), si = add(bi, ci);
    const mr = add(ar, f64x2.mul(cosine, sr)), mi = add(ai, f64x2.mul(cosine, si));
    const dr = f64x2.mul(sine, sub(br, cr)), di = f64x2.mul(sine, sub(bi, ci));
    v128.store(p, add(ar, sr)); v128.store(p + half, add(ai, si));
    let xr = add(mr, di), xi = sub(mi, dr);
    v128.store(p + part, plus(xr, w1r, xi, w1i)); v128.store(p + part + half, minus(xi, w1r, xr, w1i));
    xr = sub(mr, di); xi = add(mi, dr);
    v128.store(p + 2 * part, plus(xr, w2r, xi, w2i)); v128.store(p + 2 * part + half, minus(xi, w2r, xr, w2i));
  }
}

// prettier-ignore
export function splitInFour(p: usize, half: usize, part: usize, w: usize): void {
  for (const end = p + half; p < end; p += 3 * part, w += TWIDDLE_BYTES) {
    const w1r = v128.load64_splat(w), w1i = v128.load64_splat(w, 8);
    const w2r = v128.load64_splat(w, 16), w2i = v128.load64_splat(w, 24);
    const w3r = v128.load64_splat(w, 32), w3i = v128.load64_splat(w, 40);
    const stop = p + part;
    do {
      const p1 = p + part, p2 = p1 + part, p3 = p2 + part;
      let xr = v128.load(p1), xi = v128.load(p1 + half);
      const br = minus(xr, w1r, xi, w1i), bi = plus(xr, w1i, xi, w1r);
      xr = v128.load(p3); xi = v128.load(p3 + half);
      const dr = minus(xr, w3r, xi, w3i), di = plus(xr, w3i, xi, w3r);
      const sr = add(br, dr), si = add(bi, di), tr = sub(br, dr), ti = sub(bi, di);
      xr = v128.load(p2); xi = v128.load(p2 + half);
      const cr = minus(xr, w2r, xi, w2i), ci = plus(xr, w2i, xi, w2r);
      const ar = v128.load(p), ai = v128.load(p + half);
      xr = add(ar, cr); v128.store(p, add(xr, sr)); v128.store(p2, sub(xr, sr));
      xr = sub(ar, cr); v128.store(p1, sub(xr, ti)); v128.store(p3, add(xr, ti));
      xi = add(ai, ci); v128.store(p + half, add(xi, si)); v128.store(p2 + half, sub(xi, si));
      xi = sub(ai, ci); v128.store(p1 + half, add(xi, tr)); v128.store(p3 + half, sub(xi, tr));
      p += 16;
    } while (p < stop);
  }
}

// prettier-ignore
export function joinFour(p: usize, half: usize, part: usize, w: usize): void {
  for (const end = p + half; p < end; p += 3 * part, w += TWIDDLE_BYTES) {
    const w1r = v128.load64_splat(w), w1i = v128.load64_splat(w, 8);
    const w2r = v128.load64_splat(w, 16), w2i = v128.load64_splat(w, 24);
    const w3r = v128.load64_splat(w, 32), w3i = v128.load64_splat(w, 40);
    const stop = p + part;
    do {
      const p1 = p + part, p2 = p1 + part, p3 = p2 + part;
      const ar = v128.load(p), br = v128.load(p1), cr = v128.load(p2), dr = v128.load(p3);
      const er = add(ar, cr), fr = sub(ar, cr), sr = add(br, dr), tr = sub(br, dr);
      v128.store(p, add(er, sr));
      let xr = sub(er, sr);
      const ai = v128.load(p + half), bi = v128.load(p1 + half), ci = v128.load(p2 + half), di = v128.load(p3 + half);
      const ei = add(ai, ci), fi = sub(ai, ci), si = add(bi, di), ti = sub(bi, di);
      v128.store(p + half, add(ei, si));
      let xi = sub(ei, si);
      v128.store(p2, plus(xr, w2r, xi, w2i)); v128.store(p2 + half, minus(xi, w2r, xr, w2i));
      xr = add(fr, ti); xi = sub(fi, tr);
      v128.store(p1, plus(xr, w1r, xi, w1i)); v128.store(p1 + half, minus(xi, w1r, xr, w1i));
      xr = sub(fr, ti); xi = add(fi, tr);
      v128.store(p3, plus(xr, w3r, xi, w3i)); v128.store(p3 + half, minus(xi, w3r, xr, w3i));
      p += 16;
    } while (p < stop);
  }
}

/** The last pass, on blocks of two numbers. Two blocks share each vector, and so do their twiddles. */
// prettier-ignore
export function splitPairs(p: usize, half: usize, w: usize): void {
  for (const end = p + half; p < end; p += 32, w += 32) {
    const wr = v128.load(w), wi = v128.load(w, 16);
    const r0 = v128.load(p), r1 = v128.load(p, 16), i0 = v128.load(p + half), i1 = v128.load(p + half, 16);
    const ar = lows(r0, r1), ai = lows(i0, i1), xr = highs(r0, r1), xi = highs(i0, i1);
    const br = minus(xr, wr, xi, wi), bi = plus(xr, wi, xi, wr);
    v128.store(p, add(ar, br)); v128.store(p + half, add(ai, bi));
    v128.store(p, sub(ar, br), 16); v128.store(p + half, sub(ai, bi), 16);
  }
}

// prettier-ignore
export function joinPairs(p: usize, half: usize, w: usize): void {
  for (const end = p + half; p < end; p += 32, w += 32) {
    const wr = v128.load(w), wi = v128.load(w, 16);
    const ar = v128.load(p), br = v128.load(p, 16), ai = v128.load(p + half), bi = v128.load(p + half, 16);
    const sr = add(ar, br), si = add(ai, bi), xr = sub(ar, br), xi = sub(ai, bi);
    const tr = plus(xr, wr, xi, wi), ti = minus(xi, wr, xr, wi);
    v128.store(p, lows(sr, tr)); v128.store(p + half, lows(si, ti));
    v128.store(p, highs(sr, tr), 16); v128.store(p + half, highs(si, ti), 16);
  }
}

/** to = a·b, or to += a·b, for complex entries. */
// prettier-ignore
export function multiplySpectra(a: usize, b: usize, to: usize, half: usize, accumulate: bool): void {
  for (const end = a + half; a < end; a += 16, b += 16, to += 16) {
    const ar = v128.load(a), ai = v128.load(a + half), br = v128.load(b), bi = v128.load(b + half);
    const xr = minus(ar, br, ai, bi), xi = plus(ar, bi, ai, br);
    v128.store(to, accumulate ? add(xr, v128.load(to)) : xr);
    v128.store(to + half, accumulate ? add(xi, v128.load(to + half)) : xi);
  }
}
