// Keep the work in the address bar. Streamlit's own query parameters would add a history entry for every drag.

let timer;

export default function ({ data }) {
  function write() {
    const address = new URL(location.href);
    if (address.search.slice(1) === data.query || (address.pathname.endsWith("/family") && address.searchParams.has("link"))) return;
    address.search = data.query;
    history.replaceState(history.state, "", address);
  }

  // A page switch or the Back button can change the address at any moment, so it is checked again and again.
  write();
  clearInterval(timer);
  timer = setInterval(write, 250);
  return () => clearInterval(timer);
}
