/** What the generator accepts. `docs/generator.md` states the same figures. */
export const LIMITS = {
  fileBytes: 4 * 2 ** 20,
  totalBytes: 32 * 2 ** 20,
  files: 1000,
  folderDepth: 16,
  /** Of XML elements, protobuf blocks and expectations. */
  nesting: 32,
  nameLength: 100,
  expectationLength: 10_000,
  entityLength: 10_000,
  /** What all the entities of one file may add to it. */
  expandedLength: 2 ** 20,
} as const;
