// The producer that watch-video.js runs in a worker thread.
export default function ({ frame }) {
  return frame.data.reduce((sum, level) => sum + level, 0) / frame.data.length < 64;
}
