// The bar above GraphiQL. It shows the session's state, and holds none of its own.

import { removeHeaders } from "./editor.js";
import * as session from "./session.js";

const { state } = session;
const element = (id) => document.getElementById(id);

let failure = ""; // Why the last thing that the user did in the bar failed.

function render(before = {}) {
  const { user, caller, token, tenant, overrides } = state;
  element("sign-in").hidden = user !== null;
  element("sign-out").hidden = !token;
  element("viewer").textContent = user ? describe(user) : "";
  element("problem").textContent = failure || problem();

  const box = element("tenant");
  box.hidden = !("hasTenants" in box.dataset || tenant || user?.tenants.length);
  if (tenant !== before.tenant) box.value = tenant;
  box.placeholder = user?.tenant ?? "Tenant";
  element("tenants").replaceChildren(...(user?.tenants ?? []).map((slug) => new Option(slug)));

  element("override").hidden = !Object.keys(overrides).length;
  element("caller").textContent = caller === undefined ? "" : describeOverrides();
}

function problem() {
  if (state.outage) return `${state.outage} Trying again…`;
  return state.hasEnded ? "Your session has ended. Sign in again." : "";
}

function describe({ email, roles }) {
  return (email ?? "an API key") + (roles.length ? ` (${roles.join(", ")})` : "");
}

function describeOverrides() {
  const { caller, refusal, overrides } = state;
  if (refusal) return `Requests fail: ${refusal}`;
  const tenant = overrides["masthead-tenant"];
  const who = caller ? describe(caller) : "an anonymous caller";
  return `Requests run as ${who}${tenant ? ` in the tenant ${tenant}` : ""}.`;
}

function on(id, type, action, advice = "") {
  let isBusy = false;
  element(id).addEventListener(type, async (event) => {
    event.preventDefault();
    if (isBusy && type !== "change") return;
    [isBusy, failure] = [true, ""];
    try {
      await action(event.target);
    } catch (error) {
      failure = `${error.message} ${advice}`.trim();
    }
    isBusy = false;
    render(type === "change" ? {} : state);
  });
}

async function signIn(form) {
  await session.signIn(form.email.value, form.password.value);
  removeHeaders("authorization");
}

async function pickTenant(box) {
  await session.pickTenant(box.value.trim());
  removeHeaders("masthead-tenant");
}

on("sign-in", "submit", signIn, "Try again.");
on("sign-out", "click", session.signOut, "You are still signed in. Press Sign out again.");
on("tenant", "change", pickTenant);
on("use-bar", "click", () => removeHeaders(...Object.keys(state.overrides)));

session.watch((before) => {
  if (state.user?.id !== before.user?.id) {
    failure = "";
    element("sign-in").reset();
  }
  render(before);
});
render();
session.check();
