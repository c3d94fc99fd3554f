"use strict";
// The page is complete without scripts; these only add conveniences.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);

document.documentElement.classList.add("scripting");
for (const element of all(".scripted")) element.hidden = false;

const theme = byId("theme");
const isDark = () => theme.getAttribute("aria-pressed") === "true";
theme.setAttribute("aria-pressed", matchMedia("(prefers-color-scheme: dark)").matches);
theme.addEventListener("click", () => {
  theme.setAttribute("aria-pressed", !isDark());
  document.documentElement.dataset.theme = isDark() ? "dark" : "light";
});

// What the page shows may be an excerpt. The whole is in data-bytes, deflated and in base64.
async function wholeBytes(holder) {
  const packed = Uint8Array.from(atob(holder.dataset.bytes), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function wholeText(holder) {
  if (!holder.dataset.bytes) return holder.querySelector("code").textContent;
  const bytes = await wholeBytes(holder);
  if (!("hex" in holder.dataset)) return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function copy(text, button) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // That clipboard is closed to pages served over plain HTTP.
    const field = Object.assign(document.createElement("textarea"), { value: text });
    button.after(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    return copied;
  }
}

document.addEventListener("click", async ({ target }) => {
  const holder = target.parentElement;
  if (target.matches(".save")) {
    const href = URL.createObjectURL(new Blob([await wholeBytes(holder)]));
    Object.assign(document.createElement("a"), { href, download: "input.bin" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } else if (target.matches(".copy")) {
    const label = (target.dataset.label ??= target.textContent);
    target.textContent = (await copy(await wholeText(holder), target)) ? "Copied" : "Not copied";
    setTimeout(() => (target.textContent = label), 1500);
  }
});
