// The memory of a pipeline's large tables, of which only the pages in use are ever touched.
//
// V8 counts a private buffer towards its heap's limit, and a shared one not. A worker that is over that limit collects
// its garbage a dozen times as it starts. Worse, its optimiser may ask for a collection just as the thread ends, and
// Node.js then hangs or aborts (nodejs/node#54918).

let Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer;

/** For a thread that keeps its one pipeline to the end. Tables that V8 does not count may never be freed. */
export function hideTablesFromCollector(): void {
  Memory = SharedArrayBuffer;
}

export function tableOfBytes(length: number): Uint8Array {
  return new Uint8Array(new Memory(length));
}

export function tableOfInts(length: number): Int32Array {
  return new Int32Array(new Memory(length * Int32Array.BYTES_PER_ELEMENT));
}

export function tableOfFloats(length: number): Float64Array {
  return new Float64Array(new Memory(length * Float64Array.BYTES_PER_ELEMENT));
}
