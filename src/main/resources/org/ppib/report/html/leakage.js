const plots = Object.entries(data.plots).map(([name, figure]) => ({name, plot: new Plot(byId(name), figure)}));
byId('accuracy').hidden = !data.plots.accuracy;
byId('no-accuracy').hidden = Boolean(data.plots.accuracy);
let held = false;

function describe(point) {
  const amount = (value, digits) => number(value, digits) + ' ' + data.unit;
  const percent = (value, what) => (100 * value).toFixed(2) + what;
  return [
    ['Budget', point.budget === null ? 'no limit' : number(point.budget) + ' nats'],
    ['Leakage', amount(point.leakage, 3)],
    ['Rate I(X;U)', amount(point.rate)],
    ['Utility I(U;Y)', amount(point.utility)],
    ['Group distance', percent(point.distance, ' points')],
    point.heldOutDistance !== null && ['Held-out distance', percent(point.heldOutDistance, ' points')],
    point.accuracy !== null && ['Held-out accuracy', percent(point.accuracy, '%')],
    ['Symbols', String(point.symbols)],
    ['Status', point.status + (point.converged ? '' : ' (did not converge)')],
    point.gap !== null && ['Proved gap', amount(point.gap, 2)]
  ].filter(Boolean);
}

function choose(index) {
  const point = data.points[index];
  byId('index').value = index;
  byId('index').setAttribute('aria-valuetext', describe(point)[0].join(' '));
  showPoint(point, describe(point));
  plots.forEach(({name, plot}) => plot.ring([[point.place, point[name]]]));
}

/** Points are told apart by their budgets alone, so the pointer need not be near a line. */
function pointAt(name, plot, event) {
  const [x, y] = plot.pointer(event);
  if (!plot.chart.containPixel('grid', [x, y])) {
    hideTip();
    return;
  }
  const distances = data.points.map(point => Math.abs((plot.locate([point.place, point[name]])?.[0] ?? Infinity) - x));
  const index = distances.indexOf(Math.min(...distances));
  if (!held || event.type === 'click') {
    choose(index);
  }
  held ||= event.type === 'click';
  showTip(event.clientX, event.clientY, 'Operating point', describe(data.points[index]));
}

for (const {name, plot} of plots) {
  plot.box.addEventListener('mousemove', event => pointAt(name, plot, event));
  plot.box.addEventListener('click', event => pointAt(name, plot, event));
}
byId('index').max = data.points.length - 1;
byId('index').addEventListener('input', event => {
  held = true;
  choose(Number(event.target.value));
});
choose(Math.floor(data.points.length / 2));
