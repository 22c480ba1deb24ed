// What the scripts of this folder give each other and the app. They are classic scripts, since a
// browser refuses a module that the server sends as plain text.

declare var trellisGuard: {
  beginOpening(): boolean;
  endOpening(): void;
  whenStyled(run: () => void): void;
  notLoaded(cause: string): void;
  crashed(error: unknown): void;
};

declare var trellisCauses: {
  ofStatus(path: string, status: number): string;
  ofWebPage(path: string): string;
  ofBrokenDownload(path: string): string;
  ofCompiling(path: string, error: Error): string;
  ofFailedRequest(address: string, path: string): Promise<string>;
  ofRefusedCode(address: string): Promise<string>;
  ofRefusedWorker(): Promise<string>;
  ofPolicy(): string | undefined;
};

declare var trellisAssets: {
  address(path: string): string;
  download(path: string, onProgress?: (bytes: number, total?: number) => void): Promise<Blob>;
};

declare var trellisStart: () => Promise<void>;
declare var trellisLaunchWorker: () => Promise<Worker>;
/** In the worker. */
declare var trellisDownload: (path: string) => Promise<Blob>;
/** The app sets this: see `src/browser/guard.rs`. */
declare var trellisRescue: () => { isSaved: boolean; scene?: string };
/** wasm-bindgen's script declares this. It runs the program's `main`. */
declare var wasm_bindgen: (options: { module_or_path: WebAssembly.Module | ArrayBuffer }) => Promise<unknown>;
