/** The oldest browsers that run the page, by their names in MDN's compatibility data. */
export const leastVersions = { chrome: "117", edge: "117", firefox: "126", safari: "16.4", safari_ios: "16.4" };

/** The same for Vite, which rewrites newer syntax in scripts and styles. */
export const buildTargets = Object.entries(leastVersions).map(
  ([name, version]) => name.replace("safari_", "") + version,
);

const { chrome, firefox, safari } = leastVersions;
export const leastBrowsers = `Safari ${safari}, Chrome or Edge ${chrome}, or Firefox ${firefox}`;
