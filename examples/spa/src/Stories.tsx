import { useQuery, useSubscription } from "@apollo/client/react";
import { graphql } from "./gql";
import { Story } from "./Story";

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

export function Stories() {
  const { data, error, fetchMore, refetch } = useQuery(STORIES, {
    variables: { first: PAGE_SIZE },
  });
  const edges = data?.stories?.edges ?? [];

  useSubscription(CHANGES, {
    onData({ data: event }) {
      // Apollo's cache applies an update by itself. Anything else changes which stories there are.
      if (event.data?.storyChanged.kind === "UPDATED") return;
      const first = Math.min(Math.max(edges.length, PAGE_SIZE), MAX_PAGE_SIZE);
      refetch({ first }).catch(console.warn);
    },
  });

  if (error) return <p role="alert">{error.message}</p>;
  if (!data?.stories) return <p>Loading…</p>;
  const { pageInfo, totalCount } = data.stories;
  const next = { first: PAGE_SIZE, after: pageInfo.endCursor };
  return (
    <>
      <ul>
        {edges.map(({ node }) => <Story key={node.id} story={node} />)}
      </ul>
      <p role="status">{edges.length} of {totalCount} stories</p>
      {pageInfo.hasNextPage && <button onClick={() => fetchMore({ variables: next })}>More</button>}
    </>
  );
}
