import { render } from "preact";
import { App } from "../app.tsx";
import { prepareIsolation } from "./isolation.ts";

if (await prepareIsolation()) {
  location.reload();
} else {
  const root = document.getElementById("app") as HTMLElement;
  root.replaceChildren();
  render(<App />, root);
}
