import { useMutation } from "@apollo/client/react";
import { useState } from "react";
import { graphql } from "./gql";
import type { StoryPartsFragment } from "./gql/graphql";

graphql(`fragment StoryParts on Story { id versionId title audience can { update } }`);

const SAVE = graphql(`
  mutation Save($id: ID!, $data: StoryUpdate!, $ifVersion: ID) {
    updateStory(id: $id, data: $data, ifVersion: $ifVersion) { ...StoryParts }
  }
`);

export function Story({ story }: { story: StoryPartsFragment }) {
  const [opened, setOpened] = useState<StoryPartsFragment>();
  if (opened) return <li><Editor story={opened} onDone={() => setOpened(undefined)} /></li>;
  return (
    <li>
      <span>{story.title}</span>
      {story.audience === "MEMBERS" && <small>Members</small>}
      {story.can.update && <button onClick={() => setOpened(story)}>Edit</button>}
    </li>
  );
}

function Editor({ story, onDone }: { story: StoryPartsFragment; onDone: () => void }) {
  const [title, setTitle] = useState(story.title);
  const [audience, setAudience] = useState(story.audience);
  const [save, { error }] = useMutation(SAVE, { onCompleted: onDone });
  // With the version that was opened, a colleague's save in between is a CONFLICT, and is not lost.
  const variables = { id: story.id, ifVersion: story.versionId, data: { title, audience } };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        save({ variables }).catch(console.warn);
      }}
    >
      <input aria-label="Title" value={title} onChange={(event) => setTitle(event.target.value)} />
      <select
        aria-label="Audience"
        value={audience}
        onChange={(event) => setAudience(event.target.value as typeof audience)}
      >
        <option value="EVERYONE">Everyone</option>
        <option value="MEMBERS">Members</option>
      </select>
      <button>Save</button>
      <button type="button" onClick={onDone}>Cancel</button>
      {error && <p role="alert">{error.message}</p>}
    </form>
  );
}
