import { ServerError, ServerParseError, type ErrorLike } from "@apollo/client";

/** Masthead's messages are written for people. A failed request's are not. */
export function Problem({ error, advice }: { error?: ErrorLike; advice: string }) {
  if (!error) return null;
  const isOutage = error instanceof TypeError || ServerError.is(error) || ServerParseError.is(error);
  const message = isOutage ? "The server is not answering" : error.message.replace(/\.$/, "");
  return <p role="alert">{message}. {advice}</p>;
}
