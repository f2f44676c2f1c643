// Shows the steps for one platform: the one in the address, or else the reader's. Without scripts, all are shown.
const { userAgent, maxTouchPoints } = navigator;
// An iPad calls itself a Mac.
const isHandheld = /Android|iPhone|iPad/.test(userAgent) || (/Macintosh/.test(userAgent) && maxTouchPoints > 1);
const sections = [...document.querySelectorAll(".platform")];
const links = [...document.querySelectorAll(".platforms a")];

function ownPlatform() {
  if (isHandheld) return "#web";
  if (/Windows/.test(userAgent)) return "#windows";
  return /Macintosh/.test(userAgent) ? "#mac" : "#web";
}

function show(hash) {
  if (!links.some((link) => link.hash === hash)) return;
  for (const section of sections) section.hidden = `#${section.id}` !== hash;
  for (const link of links) link.setAttribute("aria-current", String(link.hash === hash));
}

for (const link of links) {
  link.addEventListener("click", (event) => {
    // Following the link would scroll the choices out of view.
    event.preventDefault();
    history.replaceState(null, "", link.hash);
    show(link.hash);
  });
}
window.addEventListener("hashchange", () => show(location.hash));
document.getElementById("handheld").hidden = !isHandheld;
show(ownPlatform());
show(location.hash);
