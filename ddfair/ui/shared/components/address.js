// Keep the work in the address bar, after "#". Streamlit's own query parameters would add a history entry for every
// drag, and would be sent to every proxy on the way.

const OWN_CASE = "ddfair-own-case";
let timer;

// Links of formats 1 and 2 have their case in the query.
const linkInAddress = () =>
  new URLSearchParams(location.hash.slice(1)).get("case") ?? new URLSearchParams(location.search).get("case") ?? "";

// `mark` is on each history entry of the case that is open, and `hash` is the last one that was read or written here.
const ours = (window.ddfairAddress ??= { mark: history.state?.ddfair ?? String(Math.random()), hash: location.hash });

// A browser loads nothing when only the part after "#" changes, as when another link is pasted over this one.
const isAnotherCase = () =>
  location.hash.startsWith("#case=") && location.hash !== ours.hash && history.state?.ddfair !== ours.mark;

export default function ({ data, setStateValue }) {
  // The time makes each message differ from the last, so that a repeated one is delivered too.
  const tell = () => setStateValue("said", { link: linkInAddress(), kept: kept("sessionStorage", OWN_CASE), at: Date.now() });
  if (data.link !== null) kept("sessionStorage", OWN_CASE, data.kept || null);

  function write() {
    if (isAnotherCase()) {
      if (!ours.leaving) location.reload();
      ours.leaving = true;
      return;
    }
    const address = new URL(location.href), hash = data.link ? `#case=${data.link}` : "";
    if (data.link === null || (address.pathname.endsWith("/family") && address.searchParams.has("for"))) return;
    if (address.hash === hash && !address.search && history.state?.ddfair === ours.mark) return;
    [address.hash, address.search, ours.hash] = [hash, "", hash];
    history.replaceState({ ...history.state, ddfair: ours.mark }, "", address);
  }

  if (data.asking && data.asking !== ours.told) {
    ours.told = data.asking;
    tell();
  }

  // A session that starts after a lost connection is given what was last told, so that is brought up to date. Telling
  // it on the way back starts it at once, where it would otherwise start with the next action and lose it. It would
  // also get the query that Streamlit read when the page loaded, until a popstate event makes it read the address.
  const app = document.querySelector(".stApp"), connection = new MutationObserver(() => {
    write();
    tell();
    if (app.dataset.testConnectionState !== "CONNECTED") dispatchEvent(new PopStateEvent("popstate"));
  });
  connection.observe(app, { attributeFilter: ["data-test-connection-state"] });

  // A page switch or the Back button can change the address at any moment, so it is checked again and again.
  write();
  clearInterval(timer);
  timer = setInterval(write, 250);
  ours.connection?.disconnect();
  ours.connection = connection;
  return () => clearInterval(timer);
}
