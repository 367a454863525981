// What the pages of curves share: the heading, and the panel of the chosen point.
function showPoint(point, pairs) {
  fillList(byId('figures'), pairs);
  byId('figures').classList.toggle('bad', !point.converged);
  byId('command').textContent = point.command;
  byId('copy').textContent = 'Copy';
}

byId('copy').addEventListener('click', async event => {
  getSelection().selectAllChildren(byId('command'));
  try {
    await navigator.clipboard.writeText(byId('command').textContent);
    event.target.textContent = 'Copied';
  } catch {
    event.target.textContent = 'Selected: now copy it';
  }
});

byId('subject').textContent = data.subject;
data.summary.forEach(line => element('li', line, byId('summary')));
