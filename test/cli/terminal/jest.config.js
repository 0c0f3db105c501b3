import base from "../../../jest.config.js";

export default { ...base, rootDir: "../../..", testMatch: ["**/*.terminal.ts"], maxWorkers: 1 };
