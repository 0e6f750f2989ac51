// The guardian's process starts here.
export {};
