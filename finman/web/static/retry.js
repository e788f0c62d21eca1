// Opens the page once it is ready. Reloading it until then would interrupt a screen reader.
"use strict";

{
  const WAIT = 10000; // milliseconds
  const ask = async () => {
    try {
      const page = new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
      if (!page.getElementById("retry")) return location.reload();
    } catch {} // the server may be starting again
    setTimeout(ask, WAIT);
  };
  setTimeout(ask, WAIT);
}
