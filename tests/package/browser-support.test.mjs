// The check against MDN's data must notice what is too new.
import assert from "node:assert/strict";
import { test } from "node:test";
import { lacking } from "../../scripts/browser-support/data.mjs";
import { markupFeatures, styleFeatures } from "../../scripts/browser-support/markup.mjs";

const tooNew = (features) => features.filter((feature) => lacking(feature).includes("safari"));

test("styles and markup that came after Safari 16.4 are found, and older ones pass", () => {
  for (const css of [
    "a { color: light-dark(red, blue) }",
    "a { text-wrap: balance }",
    "a { width: 2cap }",
    "a:user-valid { color: red }",
    "a { & b { color: red } }",
    "@starting-style { a { color: red } }",
  ]) {
    assert.notDeepEqual(tooNew(styleFeatures(css)), [], css);
  }
  assert.deepEqual(tooNew(styleFeatures("a:has(b) { height: 1lh; color: color-mix(in srgb, red, blue) }")), []);
  assert.deepEqual(tooNew(markupFeatures('<search><dialog open><details name="a">')), [
    "html.elements.search",
    "html.elements.details.name",
  ]);
});
