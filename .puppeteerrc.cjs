// The tests find or install a browser themselves, so installing works offline.
module.exports = { skipDownload: true };
