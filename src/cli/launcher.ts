import Module from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

// From version 22, Node can keep what it compiles for the next run. That holds only for files that are loaded afterwards.
(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();

import(pathToFileURL(join(__dirname, "command/bin.js")).href);
