// Keep the work in the address bar. Streamlit's own query parameters would add a history entry for every drag.

let timer;

export default function ({ data, setTriggerValue }) {
  function write() {
    const address = new URL(location.href);
    if (data.query === null || address.search.slice(1) === data.query) return;
    if (address.pathname.endsWith("/family") && address.searchParams.has("link")) return;
    address.search = data.query;
    history.replaceState(history.state, "", address);
  }

  // A new session would get the query that Streamlit read when the page loaded. A popstate event makes it read the
  // address bar again. It would also start only with the next action and lose it, so it is started at once.
  const app = document.querySelector(".stApp"), connection = new MutationObserver(() => {
    write();
    if (app.dataset.testConnectionState === "CONNECTED") setTriggerValue("reconnected", true);
    else dispatchEvent(new PopStateEvent("popstate"));
  });
  connection.observe(app, { attributeFilter: ["data-test-connection-state"] });

  // A page switch or the Back button can change the address at any moment, so it is checked again and again.
  write();
  clearInterval(timer);
  timer = setInterval(write, 250);
  window.ddfairConnection?.disconnect();
  window.ddfairConnection = connection;
  return () => clearInterval(timer);
}
