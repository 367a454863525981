const boxes = document.querySelectorAll('.plot');
const lyapunov = data.panels[0].figure;
const plots = data.panels.map((panel, i) => new Plot(boxes[i], i === 0 ? aboveLeast(lyapunov) : panel.figure));
const when = (run, step) => 'step ' + step + (data.runs > 1 ? ' of run ' + run : '');
const counted = (count, noun) => count.toLocaleString('en') + ' ' + noun + (count === 1 ? '' : 's');

/** The first few steps would flatten all the rest on a linear axis. */
function aboveLeast(figure) {
  const points = figure.series[0].points;
  // Each run has its own parameters, and so its own limit. Hundreds of short runs read better as one.
  const group = i => data.runs <= 20 ? data.panels[0].steps[i][0] : 0;
  const least = new Map();
  points.forEach((point, i) => least.set(group(i), Math.min(least.get(group(i)) ?? Infinity, point[1])));
  return {
    ...figure,
    y: {label: 'P(w) above its least value' + (least.size > 1 ? ' in the run' : ''), log: true},
    series: [{...figure.series[0], points: points.map((point, i) => [point[0], point[1] - least.get(group(i))])}]
  };
}

function follow(plot, {figure: {series}, steps}) {
  const across = series[0].points.map(point => figures.place(plot.figure, point)[0]);
  let index = 0;

  function nearest(place) {
    return across.reduce((best, at, i) => Math.abs(at - place) < Math.abs(across[best] - place) ? i : best, 0);
  }

  function show(next, x, y) {
    index = Math.max(0, Math.min(across.length - 1, next));
    const shown = series.filter(each => plot.shows(each.name));
    plots.forEach(other => other.ring(other !== plot ? []
      : plot.figure.series.filter(each => plot.shows(each.name)).map(each => each.points[index])));
    showTip(x, y, 'At ' + when(...steps[index]),
      shown.map(each => [each.name, number(each.points[index][1], plot === plots[0] ? 12 : 4)]));
  }

  function point(event) {
    const at = plot.pointer(event);
    if (plot.chart.containPixel('grid', at)) {
      show(nearest(plot.chart.convertFromPixel('grid', at)[0]), event.clientX, event.clientY);
    } else {
      hideTip();
    }
  }

  plot.box.addEventListener('mousemove', point);
  plot.box.addEventListener('click', point);
  plot.box.addEventListener('keydown', event => {
    const move = {ArrowLeft: -1, ArrowRight: 1, PageUp: -25, PageDown: 25, Home: -Infinity, End: Infinity}[event.key];
    if (move) {
      event.preventDefault();
      const frame = plot.box.getBoundingClientRect();
      show(index + move, frame.right - 20, frame.top + 20);
    }
  });
  index = plot.figure.mark ? nearest(figures.place(plot.figure, [plot.figure.mark.at, 1])[0]) : 0;
}

function evidence(claim) {
  const at = claim.violation ?? claim.tightest;
  if (claim.verdict === 'violated') {
    return `First at ${when(at.run, at.step)}: ${at.statement}. The left side is ${number(at.left, 10)} and the right`
      + ` ${number(at.right, 10)}; rounding explains at most ${number(at.allowance, 2)}.`;
  }
  return claim.reason || (at ? `Smallest margin ${number(at.right - at.left, 2)} at ${when(at.run, at.step)},`
    + ` with a rounding allowance of ${number(at.allowance, 2)}.` : '');
}

plots.forEach((plot, i) => data.panels[i].steps.length && follow(plot, data.panels[i]));
byId('linear').addEventListener('change', event => {
  plots[0].figure = event.target.checked ? lyapunov : aboveLeast(lyapunov);
  plots[0].draw();
  plots[0].ring([]);
});
byId('restarts').hidden = data.runs <= 1;
byId('unbounded').hidden = data.panels[2].figure.series[1].points.every(point => point[1] !== null);

const tally = new Map();
const rows = byId('claims').createTBody();
for (const claim of data.claims) {
  tally.set(claim.verdict, (tally.get(claim.verdict) ?? 0) + 1);
  const repeats = data.diagnosis.length > 0 && claim.verdict === 'violated' && !data.defining.includes(claim.id);
  byId('repeats').hidden &&= !repeats;
  const row = (repeats ? byId('repeats').querySelector('table') : rows).insertRow();
  [claim.id, claim.verdict, claim.reference, evidence(claim)].forEach(text => element('td', text, row));
  row.cells[1].classList.toggle('bad', claim.verdict === 'violated');
  if (claim.id === data.first) {
    byId('violation').hidden = false;
    element('strong', `The first claim to fail is ${claim.id}. `, byId('violation'));
    byId('violation').append(evidence(claim) + (data.diagnosed ? '' : ' ' + claim.advice));
  }
}
if (data.diagnosis.length) {
  byId('diagnosis').hidden = false;
  element('strong', data.diagnosis[0], byId('diagnosis'));
  const causes = element('ul', '', byId('diagnosis'));
  data.diagnosis.slice(1).forEach(line => element('li', line, causes));
}
byId('precision').hidden = !data.precision;
byId('precision').append(`The numbers have ${data.precision}, and the allowances are widened to match.`);
byId('untested').hidden = !data.untested.length;
data.untested.forEach(line => element('li', line + '.', byId('untested').querySelector('ul')));
const outcome = data.passed ? 'No claim is violated. ' : data.first ? 'The audit failed. ' : 'The audit failed: a run took no step. ';
element('strong', outcome, byId('verdict')).classList.toggle('bad', !data.passed);
byId('verdict').append(`${counted(data.steps, 'step')} in ${counted(data.runs, 'run')}. Verdicts: `
  + [...tally].map(([verdict, count]) => `${count} ${verdict}`).join(', ') + '.');
