/** The entry for `import` under Node. Its default export is what importing the CommonJS entry would give. */
import * as pincer from "./node.ts";

export * from "./node.ts";
export default pincer;
