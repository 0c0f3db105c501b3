/** Made by the plugin in bundle.mjs. */
declare module "examples:all" {
  const files: readonly { readonly name: string; readonly text: string }[];
  export default files;
}
