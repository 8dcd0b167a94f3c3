import { useQuery, useSubscription } from "@apollo/client/react";
import { useEffect, useState } from "react";
import { useDrafts, type DraftUpdate } from "./drafts";
import { graphql } from "./gql";
import { Problem } from "./Problem";
import { Editor, Story } from "./Story";

const PAGE_SIZE = 4;
const MAX_PAGE_SIZE = 100;

const STORIES = graphql(`
  query Stories($first: Int, $after: String) {
    stories(first: $first, after: $after) {
      edges { cursor node { ...StoryParts } }
      pageInfo { hasNextPage endCursor }
      totalCount
    }
  }
`);
const CHANGES = graphql(`
  subscription Changes {
    storyChanged(refetchOnStart: true) { kind node { ...StoryParts } }
  }
`);

export function Stories({ userId }: { userId?: string }) {
  const query = useQuery(STORIES, { variables: { first: PAGE_SIZE } });
  const page = (query.data ?? query.previousData)?.stories; // A failed refetch keeps the list.
  const stories = page?.edges.map(({ node }) => node) ?? [];
  const [drafts, setDraft] = useDrafts(userId);
  const [moreError, setMoreError] = useState<Error>();

  function refetch() {
    const first = Math.min(Math.max(stories.length, PAGE_SIZE), MAX_PAGE_SIZE);
    query.refetch({ first }).catch(console.warn);
  }

  function more() {
    const variables = { first: PAGE_SIZE, after: page?.pageInfo.endCursor };
    query.fetchMore({ variables }).then(() => setMoreError(undefined), setMoreError);
  }

  useSubscription(CHANGES, {
    // Apollo's cache applies an update by itself. Anything else changes which stories there are.
    onData: ({ data: event }) => event.data?.storyChanged.kind === "UPDATED" || refetch(),
  });

  useEffect(() => {
    if (!query.error) return;
    const timer = setTimeout(refetch, 2000);
    return () => clearTimeout(timer);
  }, [query.error]);

  // A story that is being edited stays, even after it has left the page.
  const leftBehind = Object.values(drafts).flatMap((draft) =>
    draft && !stories.some(({ id }) => id === draft.base.id) ? [draft.base] : [],
  );
  return (
    <>
      <ul>
        {[...stories, ...leftBehind].map((story) => {
          const draft = drafts[story.id];
          const onDraft = (update: DraftUpdate) => setDraft(story.id, update);
          return (
            <li key={story.id}>
              {draft ? <Editor {...{ draft, onDraft }} /> : <Story {...{ story, onDraft }} />}
            </li>
          );
        })}
      </ul>
      <p role="status">{page ? `${stories.length} of ${page.totalCount} stories` : "Loading…"}</p>
      {page?.pageInfo.hasNextPage && <button onClick={more}>More</button>}
      <Problem error={query.error} advice="Trying again…" />
      <Problem error={moreError} advice="Press More again." />
    </>
  );
}
