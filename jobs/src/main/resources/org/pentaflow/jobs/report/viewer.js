// Draws the frames that Film.java has packed: triangles and an outline in a plane, or a curve in 1D.
'use strict';
const element = id => document.getElementById(id);
const {bytes, fields, views} = JSON.parse(element('film').textContent);
const [canvas, slider, choice] = ['picture', 'slider', 'field'].map(element);
const context = canvas.getContext('2d');
const isCurve = views[0].axes.length === 1;
const MARGIN = {left: 80, right: 24, top: 10, bottom: 40};
// The pixels between two arrows, and the share of the points that the usual range leaves out at either end.
const ARROW_SPACING = 26, OUTLIERS = 0.01;
const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

const unpack = (text, Type) => new Type(Uint8Array.from(atob(text), c => c.charCodeAt(0)).buffer);
for (const each of views) {
  each.meshes = each.meshes.map(mesh => ({
    points: unpack(mesh.points, Float32Array), triangles: unpack(mesh.triangles, Uint16Array), outline: unpack(mesh.outline, Uint16Array),
  }));
}
// Entry 0 is for where there is no cell.
const palette = Uint32Array.from({length: 257}, (_, shade) => {
  const place = (shade - 0.5) / 256 * (VIRIDIS.length - 1), below = Math.floor(place);
  const part = k => Math.round(VIRIDIS[below][k] + (place - below) * (VIRIDIS[below + 1][k] - VIRIDIS[below][k]));
  return shade ? 0xff000000 | part(2) << 16 | part(1) << 8 | part(0) : 0;
});

// The chosen plane; the part of it that shows, as [x low, x high, y low, y high] from film.origin; and the value at each pixel.
let film = views[0], view, pixels = new Float64Array(0);
const width = () => canvas.width - MARGIN.left - MARGIN.right;
const height = () => canvas.height - MARGIN.top - MARGIN.bottom;
const across = x => (x - view[0]) / (view[1] - view[0]) * width();
const down = y => (view[3] - y) / (view[3] - view[2]) * height();

// With enough digits to tell apart numbers this far from each other.
function format(value, spread) {
  const digits = Math.min(12, Math.max(3, 3 + Math.ceil(Math.log10(Math.abs(value) / spread) || 0)));
  const rounded = Number(value.toPrecision(digits)), size = Math.abs(rounded);
  return size && (size < 1e-3 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

function valuesOf(field) {
  const most = 256 ** bytes - 1;
  return Float64Array.from(unpack(field.levels, bytes === 1 ? Uint8Array : Uint16Array), level => field.low + level / most * (field.high - field.low));
}

function sample(mesh, values) {
  const w = width(), h = height(), {points, triangles} = mesh;
  const xs = values.map((_, k) => across(points[2 * k]) - 0.5), ys = values.map((_, k) => down(points[2 * k + 1]) - 0.5);
  const sampled = new Float64Array(w * h).fill(NaN);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at], b = triangles[at + 1], c = triangles[at + 2];
    const bx = xs[b] - xs[a], by = ys[b] - ys[a], cx = xs[c] - xs[a], cy = ys[c] - ys[a], area = bx * cy - cx * by;
    const left = Math.max(0, Math.ceil(Math.min(xs[a], xs[b], xs[c]))), right = Math.min(w - 1, Math.max(xs[a], xs[b], xs[c]));
    const bottom = Math.min(h - 1, Math.max(ys[a], ys[b], ys[c]));
    for (let row = Math.max(0, Math.ceil(Math.min(ys[a], ys[b], ys[c]))); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const x = column - xs[a], y = row - ys[a], second = (x * cy - cx * y) / area, third = (bx * y - x * by) / area;
        if (second >= -1e-9 && third >= -1e-9 && second + third <= 1 + 1e-9) {
          sampled[row * w + column] = values[a] + second * (values[b] - values[a]) + third * (values[c] - values[a]);
        }
      }
    }
  }
  return sampled;
}

function paint(low, high) {
  const image = context.createImageData(width(), height()), colours = new Uint32Array(image.data.buffer);
  pixels.forEach((value, at) => {
    if (!Number.isNaN(value)) colours[at] = palette[1 + Math.max(0, Math.min(255, Math.floor((value - low) / (high - low || 1) * 256)))];
  });
  context.putImageData(image, MARGIN.left, MARGIN.top);
}

function stroke(ends, xOf, yOf, colour, lineWidth = 1.5) {
  context.save();
  context.translate(MARGIN.left, MARGIN.top);
  context.beginPath();
  context.rect(0, 0, width(), height());
  context.clip();
  context.beginPath();
  ends.forEach((point, k) => context[k % 2 ? 'lineTo' : 'moveTo'](across(xOf(point)), down(yOf(point))));
  Object.assign(context, {strokeStyle: colour, lineWidth, lineCap: 'round'});
  context.stroke();
  context.restore();
}

// The velocity within the plane, on a grid of pixels.
function drawArrows(mesh, frame) {
  const [us, vs] = film.axes.map(axis => sample(mesh, valuesOf(frame.fields[fields.findIndex(field => field.name === `u_${axis}`)])));
  const stretch = (down(0) - down(1)) / (across(1) - across(0)), arrows = [];
  for (let row = ARROW_SPACING / 2; row < height(); row += ARROW_SPACING) {
    for (let column = ARROW_SPACING / 2; column < width(); column += ARROW_SPACING) {
      const u = us[row * width() + column], v = vs[row * width() + column];
      if (Math.hypot(u, v) > 0) arrows.push({row, column, speed: Math.hypot(u, v), angle: Math.atan2(-v * stretch, u)});
    }
  }
  const fastest = Math.max(...arrows.map(arrow => arrow.speed));
  context.save();
  context.beginPath();
  for (const {row, column, speed, angle} of arrows.filter(arrow => arrow.speed > 0.02 * fastest)) {
    const half = 0.45 * ARROW_SPACING * Math.sqrt(speed / fastest);
    context.setTransform(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), MARGIN.left + column, MARGIN.top + row);
    context.moveTo(-half, 0);
    context.lineTo(half, 0);
    context.moveTo(half / 3, half / 3);
    context.lineTo(half, 0);
    context.lineTo(half / 3, -half / 3);
  }
  for (const [strokeStyle, lineWidth] of [['#0008', 2.6], ['#fff', 1.2]]) Object.assign(context, {strokeStyle, lineWidth}).stroke();
  context.restore();
}

// Without the outliers, unless nothing else varies.
function bulkOf(values) {
  const sorted = values.slice().sort(), skipped = Math.floor(OUTLIERS * sorted.length);
  return [skipped, 0].map(k => [sorted[k], sorted[sorted.length - 1 - k]]).find(([low, high]) => high > low) ?? [sorted[0] ?? 0, sorted[0] ?? 0];
}

function rangeOf(frame, index, values) {
  const kind = element('range').value, ranges = (kind === 'all' ? film.frames : [frame]).map(each => each.fields[index]);
  return kind === 'most' && !isCurve ? bulkOf(values) : [Math.min(...ranges.map(range => range.low)), Math.max(...ranges.map(range => range.high))];
}

// The last frame, unless the field has faded by then.
function firstFrame() {
  const spreads = film.frames.map(frame => bulkOf(valuesOf(frame.fields[choice.selectedIndex]))).map(([low, high]) => high - low);
  const widest = Math.max(...spreads.slice(1));
  return spreads.findLastIndex(spread => !(spread < 0.4 * widest));
}

function ticks(low, high, most) {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = [1, 2, 5, 10].map(factor => factor * power).find(size => (high - low) / size <= most);
  const first = Math.ceil(low / step);
  return Array.from({length: Math.floor(high / step) - first + 1}, (_, k) => (first + k) * step);
}

function drawAxes() {
  const [x0, y0] = [film.origin[0], isCurve ? 0 : film.origin[1]], bottom = MARGIN.top + height();
  Object.assign(context, {font: '13px sans-serif', fillStyle: '#222', strokeStyle: '#ccc', textAlign: 'center'});
  context.strokeRect(MARGIN.left - 0.5, MARGIN.top - 0.5, width() + 1, height() + 1);
  for (const x of ticks(view[0] + x0, view[1] + x0, Math.max(3, width() / 100))) {
    context.fillText(format(x, view[1] - view[0]), MARGIN.left + across(x - x0), bottom + 16);
  }
  context.fillText(film.axes.map((axis, k) => `${axis} (m) ${k ? 'up' : 'across'}`).join(', ') + (film.plane && `, in the plane ${film.plane}`), MARGIN.left + width() / 2, bottom + 35);
  context.textAlign = 'right';
  for (const y of ticks(view[2] + y0, view[3] + y0, Math.max(3, height() / 60))) {
    context.fillText(format(y, view[3] - view[2]), MARGIN.left - 6, MARGIN.top + down(y - y0) + 4);
  }
}

function draw() {
  const index = choice.selectedIndex, frame = film.frames[slider.value], mesh = film.meshes[frame.mesh];
  const field = frame.fields[index], values = valuesOf(field), xOf = point => mesh.points[2 * point];
  const [low, high] = rangeOf(frame, index, values), slack = 0.01 * (high - low);
  context.clearRect(0, 0, canvas.width, canvas.height);
  if (isCurve) {
    const margin = 0.05 * (high - low) || 1e-3 * Math.abs(high) || 1;
    view.splice(2, 2, low - margin, high + margin);
    stroke(mesh.outline, xOf, point => values[point], '#0072b2');
  } else {
    pixels = sample(mesh, values);
    paint(low, high);
    if (element('edges').checked) {
      mesh.edges ??= Array.from({length: 2 * mesh.triangles.length}, (_, k) => mesh.triangles[3 * Math.floor(k / 6) + (k % 6 + 1 >> 1) % 3]);
      stroke(mesh.edges, xOf, point => mesh.points[2 * point + 1], '#fff', 0.3);
    }
    stroke(mesh.outline, xOf, point => mesh.points[2 * point + 1], '#000');
    if (element('arrows').checked) drawArrows(mesh, frame);
  }
  drawAxes();
  element('time').value = `t = ${format(frame.time, Math.abs(frame.time) / 10)} s`;
  element('low').value = (field.low < low - slack ? '≤ ' : '') + format(low, high - low);
  element('high').value = `${field.high > high + slack ? '≥ ' : ''}${format(high, high - low)} ${fields[index].unit}`.trim();
}

// Both axes have one scale, unless the box is so flat that nothing would show.
function show([x0, x1, y0, y1]) {
  canvas.width = Math.max(240, canvas.clientWidth);
  const natural = isCurve ? 320 : width() * (y1 - y0) / (x1 - x0);
  canvas.height = Math.round(Math.max(160, Math.min(natural, 0.62 * innerHeight))) + MARGIN.top + MARGIN.bottom;
  const isStretched = isCurve || natural < 60, scale = 1.02 * Math.max((x1 - x0) / width(), (y1 - y0) / height());
  const [dx, dy] = isStretched ? [1.02 * (x1 - x0), 1.02 * (y1 - y0)] : [scale * width(), scale * height()];
  view = [(x0 + x1 - dx) / 2, (x0 + x1 + dx) / 2, (y0 + y1 - dy) / 2, (y0 + y1 + dy) / 2];
  draw();
}

// That of the points of these meshes, without this share at either end of each axis.
function box(chosen, share) {
  return [0, 1].flatMap(axis => {
    const sorted = Float32Array.from(chosen.flatMap(mesh => [...mesh.points.filter((_, at) => at % 2 === axis)])).sort();
    const skipped = Math.floor(share * sorted.length);
    return [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  });
}

// The area of a frame's mesh, and the box round its points whose values are farthest from the mean over that area.
function livelyPart(frame) {
  const {points, triangles} = film.meshes[frame.mesh], values = valuesOf(frame.fields[choice.selectedIndex]);
  let area = 0, integral = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.subarray(at, at + 3), side = (to, axis) => points[2 * to + axis] - points[2 * a + axis];
    const own = Math.abs(side(b, 0) * side(c, 1) - side(c, 0) * side(b, 1)) / 2;
    area += own;
    integral += own * (values[a] + values[b] + values[c]) / 3;
  }
  const departures = values.map(value => Math.abs(value - integral / area)), largest = departures.reduce((one, other) => Math.max(one, other), 0);
  return {area, lively: box([{points: points.filter((_, at) => departures[at >> 1] >= largest / 2)}], 0)};
}

const sizeOf = sides => Math.max(sides[1] - sides[0], sides[3] - sides[2]);
const widened = (sides, margin) => sides.map((side, k) => side + (k % 2 ? margin : -margin) * sizeOf(sides));

// A small part shows first if most points crowd into it, as round an aerofoil, or if it holds all that happens in a
// domain too thin to see, as a jet in the gap round a piston does.
function firstBox() {
  const whole = box(film.meshes, 0);
  if (isCurve) return whole;
  const [wide, tall] = [whole[1] - whole[0], whole[3] - whole[2]], core = box(film.meshes.slice(-1), 0.15);
  const isSmall = part => sizeOf(part) > 0 && sizeOf(part) < 0.15 * Math.min(wide, tall);
  if (isSmall(core)) return widened(core, 0.3);
  const {area, lively} = livelyPart(film.frames[slider.value]);
  return area < 0.1 * wide * tall && isSmall(lively) ? widened(lively, 1.5) : whole;
}

const shares = event => [(event.offsetX - MARGIN.left) / width(), 1 - (event.offsetY - MARGIN.top) / height()];
canvas.onwheel = event => {
  if (!event.ctrlKey && !event.shiftKey) return;
  event.preventDefault();
  const factor = (event.deltaY || event.deltaX) > 0 ? 1.25 : 0.8;
  const fixed = shares(event).map((share, axis) => view[2 * axis] + share * (view[2 * axis + 1] - view[2 * axis]));
  view = view.map((side, k) => fixed[k >> 1] + factor * (side - fixed[k >> 1]));
  draw();
};
canvas.onpointermove = event => {
  if (event.buttons) {
    const shift = [-event.movementX / width() * (view[1] - view[0]), event.movementY / height() * (view[3] - view[2])];
    view = view.map((side, k) => side + shift[k >> 1]);
    draw();
  }
  const column = Math.floor(event.offsetX) - MARGIN.left, row = Math.floor(event.offsetY) - MARGIN.top;
  const value = column >= 0 && column < width() ? pixels[row * width() + column] : NaN;
  const field = film.frames[slider.value].fields[choice.selectedIndex];
  element('pointer').value = Number.isFinite(value) ? `Here about ${format(value, 10 * (field.high - field.low))}` : '';
};

let timer = 0;
element('play').onclick = () => {
  clearInterval(timer);
  timer = timer ? 0 : setInterval(() => {
    slider.value = (Number(slider.value) + 1) % film.frames.length;
    draw();
  }, 150);
  element('play').textContent = timer ? 'Pause' : 'Play';
};

fields.forEach(field => choice.add(new Option(field.label, field.name)));
views.forEach(each => element('plane').add(new Option(`Plane ${each.plane}`)));
slider.max = film.frames.length - 1;
slider.value = firstFrame();
['play', 'slider'].forEach(id => element(id).hidden = film.frames.length === 1);
element('plane').hidden = views.length === 1;
element('range').value = isCurve ? 'all' : 'most';
element('time').hidden = film.frames.length === 1 && film.frames[0].time === 0;
element('scale').style.background = `linear-gradient(to right, ${VIRIDIS.map(colour => `rgb(${colour})`)})`;
element('scale').hidden = element('low').hidden = element('high').hidden = isCurve;
element('hint').textContent = 'Drag to move; Ctrl or Shift and the wheel to zoom';
['slider', 'field', 'range', 'edges', 'arrows'].forEach(id => element(id).oninput = draw);
element('plane').oninput = () => {
  film = views[element('plane').selectedIndex];
  onresize();
};
element('arrows-label').hidden = isCurve || !fields.some(field => field.name === 'u_x');
element('edges-label').hidden = isCurve;
element('whole').onclick = () => show(box(film.meshes, 0));
onresize = () => show(firstBox());
onresize();
