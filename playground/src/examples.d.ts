/** Made by the plugin in bundle.mjs. */
declare module "examples:all" {
  type Files = readonly { readonly name: string; readonly text: string }[];
  const files: { readonly programs: Files; readonly lessons: Files };
  export default files;
}
