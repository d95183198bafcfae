// Two mends to Streamlit's own page. This runs as a plain script, once for each time that it is sent.

if (!("faomMended" in globalThis)) {
  Object.assign(globalThis, { faomMended: true });

  // Streamlit adds a history entry for every change of the query, so Back would replay each step.
  history.pushState = (state, title, url) => {
    const samePage = new URL(url, location.href).pathname === location.pathname;
    History.prototype[samePage ? "replaceState" : "pushState"].call(history, state, title, url);
  };

  // The tabs under the player lie at the foot of the window, where a panel would open unseen.
  addEventListener(
    "click",
    ({ target }) => {
      const tab = /** @type {Element} */ (target).closest?.(".st-key-tool [role=tab]");
      const excess = tab ? tab.getBoundingClientRect().bottom - 0.5 * innerHeight : 0;
      const behavior = matchMedia("(prefers-reduced-motion: reduce)").matches ? "instant" : "smooth";
      if (excess > 0) tab.closest("[data-testid=stMain]").scrollBy({ top: excess, behavior });
    },
    true,
  );
}
