/** Every bound on owner files. docs/reference/owners.md lists them. */
export const OWNER_LIMITS = {
  files: 100,
  /** Before and after gzip. */
  fileBytes: 256 * 2 ** 20,
  /** In one file. */
  ranges: 4_000_000,
  /** Characters. A longer name is cut. */
  nameLength: 100,
  imageBytes: 64 * 2 ** 20,
} as const;
