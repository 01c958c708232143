// Keep the work in the address bar. Streamlit's own query parameters would add a history entry for every drag.

export default function ({ data }) {
  const address = new URL(location.href);
  address.search = data.query;
  history.replaceState(history.state, "", address);
}
