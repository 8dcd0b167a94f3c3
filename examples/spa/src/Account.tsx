import { useQuery } from "@apollo/client/react";
import { useState } from "react";
import { graphql } from "./gql";
import { signIn, signOut } from "./session";

const VIEWER = graphql(`query Viewer { me { id email } }`);

export function Account({ onChange }: { onChange: () => void }) {
  const { data, loading } = useQuery(VIEWER);
  const [error, setError] = useState<Error>();
  const submit = (form: FormData) =>
    signIn(String(form.get("email")), String(form.get("password"))).then(onChange, setError);

  if (loading) return null;
  return (
    <header>
      {data?.me ? (
        <>
          <span>{data.me.email}</span>
          <button onClick={() => signOut().then(onChange, setError)}>Sign out</button>
        </>
      ) : (
        <form action={submit}>
          <input name="email" type="email" aria-label="Email" placeholder="Email" required />
          <input name="password" type="password" aria-label="Password" placeholder="Password" />
          <button>Sign in</button>
        </form>
      )}
      {error && <p role="alert">{error.message}</p>}
    </header>
  );
}
