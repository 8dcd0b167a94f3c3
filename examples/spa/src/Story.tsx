import { useMutation } from "@apollo/client/react";
import { useRef, useState, type SubmitEvent } from "react";
import type { Draft, DraftUpdate } from "./drafts";
import { graphql } from "./gql";
import type { StoryPartsFragment } from "./gql/graphql";
import { isOutage, Problem } from "./Problem";
import { hasCode } from "./session";

graphql(`fragment StoryParts on Story { id versionId title audience can { update } }`);

const LATEST = graphql(`query Latest($id: ID!) { story(id: $id) { ...StoryParts } }`);
const SAVE = graphql(`
  mutation Save($id: ID!, $data: StoryUpdate!, $ifVersion: ID) {
    updateStory(id: $id, data: $data, ifVersion: $ifVersion) { ...StoryParts }
  }
`);

type OnDraft = (update: DraftUpdate) => void;

export function Story({ story, onDraft }: { story: StoryPartsFragment; onDraft: OnDraft }) {
  const edit = () => onDraft(() => ({ base: story, changes: {} }));
  return (
    <>
      <span>{story.title}</span>
      {story.audience === "MEMBERS" && <small>Members</small>}
      {story.can.update && <button onClick={edit}>Edit</button>}
    </>
  );
}

export function Editor({ draft: { base, changes }, onDraft }: { draft: Draft; onDraft: OnDraft }) {
  const [save, { client, error, loading }] = useMutation(SAVE);
  const [theirs, setTheirs] = useState<StoryPartsFragment | null>();
  const { id, versionId, title, audience } = { ...(theirs ?? base), ...changes };
  const attempts = useRef<Draft["changes"][]>([]);
  const change = (more: Draft["changes"]) =>
    onDraft(() => ({ base, changes: { ...changes, ...more } }));

  async function send(ifVersion: string) {
    attempts.current.push({ title, audience });
    try {
      // With `ifVersion`, a colleague's save in between is a CONFLICT, and is not overwritten.
      const saved = (await save({ variables: { id, ifVersion, data: changes } })).data?.updateStory;
      attempts.current = [];
      setTheirs(undefined);
      // What was typed during the save stays in the form.
      onDraft((now) => (now && saved && now.changes !== changes ? { ...now, base: saved } : undefined));
    } catch (error) {
      if (!hasCode(error, "CONFLICT")) return;
      const query = client.query({ query: LATEST, variables: { id }, fetchPolicy: "network-only" });
      const latest = (await query).data?.story;
      // An earlier attempt may have been saved although its response was lost.
      const isMine = attempts.current.some(
        (sent) => sent.title === latest?.title && sent.audience === latest?.audience,
      );
      if (latest && isMine) await send(latest.versionId);
      else setTheirs(latest);
    }
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    send(versionId).catch(console.warn);
  }

  return (
    <form onSubmit={submit}>
      <input aria-label="Title" value={title} onChange={(e) => change({ title: e.target.value })} />
      <select
        aria-label="Audience"
        value={audience}
        onChange={(e) => change({ audience: e.target.value as typeof audience })}
      >
        <option value="EVERYONE">Everyone</option>
        <option value="MEMBERS">Members</option>
      </select>
      <button disabled={loading}>Save</button>
      <button type="button" onClick={() => onDraft(() => undefined)}>Cancel</button>
      {theirs && hasCode(error, "CONFLICT") ? (
        <p role="alert">
          Someone has saved this as “{theirs.title}”, for {theirs.audience.toLowerCase()}. Save again
          to apply your changes to that, or cancel.
        </p>
      ) : (
        <Problem
          error={error}
          advice={isOutage(error) ? "Save again to be sure." : "Your changes are not saved yet."}
        />
      )}
    </form>
  );
}
