import { splitWords, type Era } from '@bblint/parser';

/** The events that BitBake defines, by module. Classes that only serve as the base of others are never fired. */
const GROUPS: readonly (readonly [module: string, era: Era, names: string])[] = [
  [
    'bb.event',
    ['daisy'],
    `BuildCompleted BuildStarted CacheLoadCompleted CacheLoadProgress CacheLoadStarted ConfigFilePathFound
    ConfigFilesFound ConfigParsed DepTreeGenerated DiskFull FilesMatchingFound LogExecTTY MetadataEvent MsgDebug MsgError
    MsgFatal MsgNote MsgPlain MsgWarn MultipleProviders NetworkTest NetworkTestFailed NetworkTestPassed NoProvider
    OperationCompleted OperationProgress OperationStarted ParseCompleted ParseProgress ParseStarted RecipeParsed
    RecipePreFinalise SanityCheck SanityCheckFailed SanityCheckPassed TargetsTreeGenerated TreeDataPreparationCompleted
    TreeDataPreparationProgress TreeDataPreparationStarted`,
  ],
  ['bb.event', ['daisy', 'rocko'], 'CoreBaseFilesFound PackageInfo RequestPackageInfo'],
  ['bb.event', ['daisy', 'zeus'], 'StampUpdate'],
  ['bb.event', ['jethro'], 'ReachableStamps'],
  ['bb.event', ['morty'], 'BuildInit ProcessFinished ProcessProgress ProcessStarted'],
  ['bb.event', ['pyro'], 'HeartbeatEvent MonitorDiskEvent RecipeTaskPreProcess'],
  ['bb.event', ['rocko'], 'FindSigInfoResult MultiConfigParsed'],
  ['bb.event', ['gatesgarth'], 'RecipePostKeyExpansion'],
  ['bb.event', ['hardknott'], 'StaleSetSceneTasks'],
  ['bb.event', ['mickledore'], 'ParseError'],
  ['bb.event', ['nanbield'], 'GetTaskSignatureResult'],
  ['bb.event', ['whinlatter'], 'RecipePreDeferredInherits'],
  ['bb.build', ['daisy'], 'TaskFailed TaskFailedSilent TaskInvalid TaskStarted TaskSucceeded'],
  ['bb.build', ['morty'], 'TaskProgress'],
  ['bb.command', ['daisy'], 'CommandCompleted CommandExit CommandFailed'],
  ['bb.cooker', ['daisy'], 'CookerExit'],
  ['bb.fetch2', ['rocko'], 'MissingChecksumEvent'],
  [
    'bb.runqueue',
    ['daisy'],
    `runQueueExitWait runQueueTaskCompleted runQueueTaskFailed runQueueTaskSkipped runQueueTaskStarted
    sceneQueueTaskCompleted sceneQueueTaskFailed sceneQueueTaskStarted`,
  ],
  ['bb.runqueue', ['dizzy'], 'sceneQueueComplete'],
  ['bb.runqueue', ['zeus'], 'taskUniHashUpdate'],
  ['bb.runqueue', ['whinlatter'], 'PSIEvent'],
];

/** By the name that an `eventmask` must give. */
export const EVENTS: ReadonlyMap<string, Era> = new Map(
  GROUPS.flatMap(([module, era, names]) => splitWords(names).map((name) => [`${module}.${name}`, era] as const)),
);
