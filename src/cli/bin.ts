import { main } from "./main.ts";
import { host } from "./shared/process-host.ts";

main(process.argv.slice(2), host).then((code) => {
  process.exitCode = code;
});
