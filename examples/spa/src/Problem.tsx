import { ServerError, ServerParseError, type ErrorLike } from "@apollo/client";

export const isOutage = (error: unknown) =>
  error instanceof TypeError || ServerError.is(error) || ServerParseError.is(error);

/** Turns "title: is required." into "Title is required". */
const asSentence = (message: string) =>
  message.replace(/^(\w)(\w*):/, (_, first, rest) => first.toUpperCase() + rest).replace(/\.$/, "");

/** Masthead's messages are written for people. A failed request's are not. */
export function Problem({ error, advice }: { error?: ErrorLike; advice: string }) {
  if (!error) return null;
  const message = isOutage(error) ? "The server did not answer" : asSentence(error.message);
  return <p role="alert">{message}. {advice}</p>;
}
