/** How Excel runs the add-in's page. */
export interface Runtime {
  /** Saved with the workbook. `Background` starts the add-in as the workbook opens. */
  startState: string;
  isPaneOpen: boolean;
  showPane(isVisible: boolean): void;
}

/** The services behind `Office.addin`. */
export const runtimeServices = (runtime: Runtime): object => ({
  "Microsoft.AppRuntime.AppRuntimeService": {
    SetAppRuntimeState: (state: string) => runtime.showPane(state === "Visible"),
  },
  "Microsoft.AppRuntime.AppRuntimePersistenceService": {
    GetAppRuntimeStartState: () => runtime.startState,
    SetAppRuntimeStartState: (state: string) => void (runtime.startState = state),
  },
});
