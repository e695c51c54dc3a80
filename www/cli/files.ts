// The command's own file to read, and the one to write.
import { createReadStream } from "node:fs";
import { stat, writeFile } from "node:fs/promises";
import { getSystemErrorMap } from "node:util";
import { engine } from "../api/engine.js";
import { checkSize, isScene } from "../scene/text.js";
import { messageOf } from "../support/format.js";
import { UsageError } from "./values.js";

/** A pipe has no size to ask for, so its bytes are counted as they come. */
export async function readBytes(file: string): Promise<Uint8Array> {
  const [stated, limits] = [file === "-" ? 0 : (await stat(file)).size, engine().limits()];
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
    size += chunk.length;
    chunks.push(chunk);
    checkSize(Math.max(size, stated), isScene(chunks[0]), limits);
  }
  return Buffer.concat(chunks, size);
}

/** The file is touched only once its content is ready, and never if it is the input. */
export async function writeOutput(
  file: string,
  input: string,
  make: () => Promise<string | Uint8Array>,
): Promise<void> {
  const [before, source] = await Promise.all(
    [file, input].map((path) => stat(path, { bigint: true }).catch(() => null)),
  );
  if (before?.isFile() && before.ino === source?.ino && before.dev === source.dev) {
    throw new UsageError(`--output ${file} would overwrite the input`);
  }
  await writeFile(file, await make()).catch((error: unknown) => {
    throw new Error(`could not write ${file}: ${systemReason(error)}`);
  });
}

export function systemReason(error: unknown): string {
  return getSystemErrorMap().get((error as { errno?: number }).errno ?? 0)?.[1] ?? messageOf(error);
}
