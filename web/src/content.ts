// A document: all that the user has made, and nothing that the engine can work out.

import type { Draft, Example } from "./protocol";

/** It never changes. An edit makes another. */
export interface Content extends Draft {
  /** The player's, by the keys of the spots. */
  marks: Record<string, number>;
  /** The keys of the places of walls that close no room yet. */
  walls: string[];
}

export interface Doc {
  id: string;
  name: string;
  content: Content;
  isPlaying: boolean;
}

export function contentOf({ modelName, model, dataName, data }: Draft): Content {
  const plain = (text: string) => text.replace(/\r\n?/g, "\n");
  return {
    modelName: modelName || "model.mdl",
    model: plain(model),
    // With `=` before any comma, data would be read as a table.
    dataName: dataName.replace(/^[^,]*/, (name) => name.replaceAll("=", "_")) || "data.dzn",
    data: plain(data),
    marks: {},
    walls: [],
  };
}

export function draftOf({ modelName, model, dataName, data }: Draft): Draft {
  return { modelName, model, dataName, data };
}

export function asDraft(value: unknown): Draft | undefined {
  const { modelName, model, dataName, data } = Object(value) as Record<string, unknown>;
  const isWhole =
    typeof modelName === "string" && typeof model === "string" && typeof dataName === "string" && typeof data === "string";
  return isWhole ? { modelName, model, dataName, data } : undefined;
}

export function exampleDraft({ name, model, data }: Example): Draft {
  return { modelName: `${name}.mdl`, model, dataName: `${name}.dzn`, data };
}

export const EMPTY: Draft = { modelName: "model.mdl", model: "", dataName: "data.dzn", data: "" };

export function hasSameTexts(a: Draft, b: Draft): boolean {
  return a.model === b.model && a.data === b.data;
}

export function stemOf(file: string): string {
  return file.replace(/\.[^.]*$/, "");
}

/** `randomUUID` is only for pages that are served securely. */
export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1)).join();
}
