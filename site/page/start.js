// The start of the page.

engine
  .start()
  .catch((error) => {
    if (error instanceof Cancelled) return;
    notify(`This browser cannot run filelint. Try a recent Edge, Chrome or Firefox. (${error.message})`, true);
  })
  .then(() => document.body.classList.remove("starting"));
showDesk();
followLink();
