import { limits, type Source } from "#page";
import { call } from "../calls.js";
import type { Model } from "../model.js";
import { parseScene } from "../scene/files.js";
import { fileScene, shapeOf } from "../scene/sources.js";
import { checkSize, isScene } from "../scene/text.js";
import { addPicture } from "../stage/picture.js";
import { button, input, isTyping } from "../support/dom.js";
import { counted } from "../support/format.js";
import { askedOption } from "./options.js";
import { type Choice, PreviewDialog } from "./preview.js";

/** Open, drop and paste, of points, scenes and pictures. Until a file has been read in full, the scene is not touched. */
export function attachOpening(model: Model): void {
  const dialog = new PreviewDialog();
  let latest: { source: Source; review(): void } | null = null;
  const reopen = button("choose-columns", () => latest?.review());
  model.store.scene.watch(({ source }) => {
    reopen.hidden = source !== latest?.source;
  });

  const accept = (file: File, bytes: Uint8Array, choice: Choice) => {
    const { preview, shape } = choice;
    const { points, leftOutCount } = preview;
    if (!points) return;
    model.store.edit(() => fileScene(file.name, points, shape ?? shapeOf(points)));
    latest = { source: model.scene.source, review: () => review(file, bytes, choice) };
    reopen.hidden = false;
    if (points.notes.length === 0 && leftOutCount === 0) return;
    const text = points.notes.join(" ") || `${counted(leftOutCount, "row")} left out.`;
    model.messages.set([{ text, actions: [{ label: "Review", run: () => review(file, bytes, choice) }] }]);
  };
  const review = (file: File, bytes: Uint8Array, choice: Choice) =>
    dialog.show(file.name, bytes, choice, (chosen) => accept(file, bytes, chosen));

  const openPoints = async (file: File, bytes: Uint8Array, reading: AbortController) => {
    const options = { fileName: file.name };
    const preview = await model.waitFor(
      `Reading ${file.name}…`,
      (signal) => call("previewPoints", signal, bytes, options),
      reading,
    );
    const { error, doubtful, columns, sheets } = preview;
    const hasChoices =
      askedOption(preview) !== undefined || columns.some(({ numeric }) => numeric) || sheets.length > 1;
    if (error && !hasChoices) throw new Error(error.message);
    (error || doubtful ? review : accept)(file, bytes, { options, preview });
  };

  const open = (file: File) =>
    model.attempt(`read ${file.name}`, async () => {
      const reading = model.beginOpening();
      checkSize(file.size, isScene(new Uint8Array(await file.slice(0, 256).arrayBuffer())), limits());
      if (/^image\/(png|jpeg|webp|gif|bmp|avif|svg)/.test(file.type)) return addPicture(model, file);
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (reading.signal.aborted) return;
      return isScene(bytes)
        ? model.open(parseScene(new TextDecoder().decode(bytes)))
        : openPoints(file, bytes, reading);
    });

  for (const picker of [input("file"), input("picture-file")]) {
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) open(picker.files[0]);
      picker.value = "";
    });
  }
  button("open", () => input("file").click());
  listenForDrops(open);
}

function listenForDrops(open: (file: File) => void): void {
  const take = (event: Event, data: DataTransfer | null) => {
    const [text, file] = [data?.getData("text/plain"), data?.files[0]];
    event.preventDefault();
    // A spreadsheet copies its cells as text and as a picture of them.
    const cells = text && (!file || (file.type.startsWith("image/") && /\d\s+\S/.test(text)));
    if (cells) open(new File([text], "pasted points"));
    else if (file) open(file);
  };
  const hover = (over: boolean) => document.body.classList.toggle("dropping", over);
  document.addEventListener("paste", (event) => isTyping(event) || take(event, event.clipboardData));
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    hover(true);
  });
  document.addEventListener("dragleave", () => hover(false));
  document.addEventListener("drop", (event) => {
    hover(false);
    take(event, event.dataTransfer);
  });
}
