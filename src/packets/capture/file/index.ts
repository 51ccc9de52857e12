export { type ByteInput, type FileProblem, MemoryInput } from './input.js';
export { type FilePlan, planFiles } from './plan.js';
export { CaptureReader } from './reader.js';
export { FileSource, type FileSpec } from './source.js';
