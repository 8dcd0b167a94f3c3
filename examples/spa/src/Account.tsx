import { useState, type SubmitEvent } from "react";
import { hasDrafts } from "./drafts";
import { Problem } from "./Problem";
import { signIn, signOut } from "./session";

export function Account({ email }: { email?: string | null }) {
  const [error, setError] = useState<Error>();

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    signIn(String(form.get("email")), String(form.get("password"))).catch(setError);
  }

  return (
    <header>
      {email ? (
        <>
          <span>{email}</span>
          <button onClick={() => signOut().catch(setError)}>Sign out</button>
        </>
      ) : (
        <form onSubmit={submit}>
          <input name="email" type="email" aria-label="Email" placeholder="Email" required />
          <input name="password" type="password" aria-label="Password" placeholder="Password" />
          <button>Sign in</button>
        </form>
      )}
      {!email && hasDrafts() && <p role="alert">Sign in again to get your unsaved changes back.</p>}
      <Problem error={error} advice={email ? "You are still signed in. Try again." : "Try again."} />
    </header>
  );
}
