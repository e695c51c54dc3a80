import type { Picture, Scene } from "#page";
import type { Model } from "../model.js";
import { button, element, input } from "../support/dom.js";
import { FINITE, NumberField } from "../support/fields.js";

/** The picture's edges and opacity. Returns the function that shows a scene's. */
export function pictureControls({ store }: Model): (scene: Scene) => void {
  const change = (part: Partial<Picture>, gesture?: unknown) =>
    store.edit((scene) => ({ ...scene, picture: scene.picture && { ...scene.picture, ...part } }), gesture);
  const edges = (["left", "right", "bottom", "top"] as const).map((edge) => {
    const commit = (value: number) => {
      change({ [edge]: value });
      element("frame").click();
    };
    return [edge, new NumberField(`picture-${edge}`, FINITE, commit)] as const;
  });
  const opacity = input("picture-opacity");
  opacity.addEventListener("input", () => change({ opacity: opacity.valueAsNumber }, opacity));
  button("remove-picture", () => store.edit((scene) => ({ ...scene, picture: null })));
  return ({ picture }) => {
    element("picture-settings").hidden = !picture;
    if (!picture) return;
    for (const [edge, field] of edges) field.show(picture[edge]);
    opacity.valueAsNumber = picture.opacity;
  };
}
