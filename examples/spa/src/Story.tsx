import { useMutation } from "@apollo/client/react";
import { useState, type SubmitEvent } from "react";
import type { Draft } from "./drafts";
import { graphql } from "./gql";
import type { StoryPartsFragment } from "./gql/graphql";
import { Problem } from "./Problem";
import { hasCode } from "./session";

graphql(`fragment StoryParts on Story { id versionId title audience can { update } }`);

const LATEST = graphql(`query Latest($id: ID!) { story(id: $id) { ...StoryParts } }`);
const SAVE = graphql(`
  mutation Save($id: ID!, $data: StoryUpdate!, $ifVersion: ID) {
    updateStory(id: $id, data: $data, ifVersion: $ifVersion) { ...StoryParts }
  }
`);

type OnDraft = (draft?: Draft) => void;

export function Story({ story, onDraft }: { story: StoryPartsFragment; onDraft: OnDraft }) {
  const edit = () => onDraft({ base: story, changes: {} });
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
  const change = (more: Draft["changes"]) => onDraft({ base, changes: { ...changes, ...more } });

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    try {
      // With `ifVersion`, a colleague's save in between is a CONFLICT, and is not overwritten.
      await save({ variables: { id, ifVersion: versionId, data: changes } });
      onDraft(undefined);
    } catch (error) {
      if (!hasCode(error, "CONFLICT")) return;
      const latest = client.query({ query: LATEST, variables: { id }, fetchPolicy: "network-only" });
      await latest.then(({ data }) => setTheirs(data?.story), console.warn);
    }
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
      <button type="button" onClick={() => onDraft(undefined)}>Cancel</button>
      {theirs && hasCode(error, "CONFLICT") ? (
        <p role="alert">
          Someone has saved this as “{theirs.title}”, for {theirs.audience.toLowerCase()}. Save again
          to apply your changes to that, or cancel.
        </p>
      ) : (
        <Problem error={error} advice="Your changes are not saved yet." />
      )}
    </form>
  );
}
