import type { Theme } from "#page";

/** The style sheet's colours, font and size of lines, for the drawings. */
export function readTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  const property = (name: keyof Theme) => style.getPropertyValue(`--${name}`);
  return {
    paper: property("paper"),
    grid: property("grid"),
    label: property("label"),
    point: property("point"),
    ordinary: property("ordinary"),
    fit: property("fit"),
    keep: property("keep"),
    distrust: property("distrust"),
    accent: property("accent"),
    font: style.fontFamily,
    scale: Number(property("scale")),
  };
}

/** Calls `changed` when the system turns light or dark, and when a presentation starts or ends. */
export function watchTheme(changed: () => void): void {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed);
  new MutationObserver(changed).observe(document.documentElement, { attributeFilter: ["class"] });
}
