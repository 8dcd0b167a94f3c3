import { useEffect, useState } from "react";
import type { StoryPartsFragment } from "./gql/graphql";

/** An edit that is not saved: the version that it started from, and the fields that it changes. */
export type Draft = {
  base: StoryPartsFragment;
  changes: Partial<Pick<StoryPartsFragment, "title" | "audience">>;
};

/** Replaces a story's draft, given the one that it has now. */
export type DraftUpdate = (current?: Draft) => Draft | undefined;

type Drafts = Record<string, Draft | undefined>;

const stored = (): Record<string, Drafts> => JSON.parse(sessionStorage.getItem("drafts") ?? "{}");

/** A user's drafts by story id. They outlast a reload or an expired session, but not a sign-out. */
export function useDrafts(userId = "") {
  const [drafts, setDrafts] = useState(() => stored()[userId] ?? {});
  useEffect(() => {
    if (userId) sessionStorage.setItem("drafts", JSON.stringify({ [userId]: drafts }));
  }, [userId, drafts]);
  const setDraft = (id: string, update: DraftUpdate) =>
    setDrafts((all) => ({ ...all, [id]: update(all[id]) }));
  return [drafts, setDraft] as const;
}

export function hasDrafts() {
  return Object.values(stored()).some((drafts) => Object.keys(drafts).length);
}
