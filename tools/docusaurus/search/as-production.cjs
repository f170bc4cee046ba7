// A loader. The search plugin's client looks for an index only in a production build.
module.exports = (source) => source.replaceAll('process.env.NODE_ENV', '"production"');
