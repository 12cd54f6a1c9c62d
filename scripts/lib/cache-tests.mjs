// Runs the suite's server and client in this process, with the queue in a JVM as the client's fetch.
// Usage: node cache-tests.mjs SUITE_FOLDER SCRATCH_FOLDER JAVA_COMMAND...
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import net from 'node:net'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { reasonFor } from './cache-tests-misses.mjs'

const [suite, scratch, java, ...javaArguments] = process.argv.slice(2)
const mode = process.env.VOLLEY_CACHE_MODE
const load = file => import(pathToFileURL(`${suite}/${file}`))

// The suite's server would listen on every interface.
async function startServer () {
  const listen = net.Server.prototype.listen
  let server
  net.Server.prototype.listen = function () {
    server = this.removeAllListeners('listening')
    return listen.call(this, 0, '127.0.0.1')
  }
  Object.assign(process.env, { npm_config_protocol: 'http', npm_config_port: '0', npm_config_pidfile: `${scratch}/pid` })
  await load('server/server.mjs')
  if (!server.listening) await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}`
}

function startQueue () {
  const jvm = spawn(java, javaArguments, { stdio: ['pipe', 'pipe', 'inherit'] })
  jvm.on('exit', code => { if (code !== 0) process.exit(2) })
  const pending = new Map()
  let lastId = 0
  createInterface({ input: jvm.stdout }).on('line', line => {
    const [id, status, body, ...pairs] = line.split(' ').map(field => decodeURIComponent(field.replaceAll('+', ' ')))
    const { resolve, reject, watchdog } = pending.get(id)
    clearTimeout(watchdog)
    if (status === '0') return reject(new Error(body))
    const headers = new Headers()
    for (let i = 0; i < pairs.length; i += 2) headers.append(pairs[i], pairs[i + 1])
    resolve({ status: Number(status), ok: status < 300, headers, text: async () => body, json: async () => JSON.parse(body) })
  })
  const fetch = (url, init = {}) => new Promise((resolve, reject) => {
    const headers = [...(init.headers ?? [])]
    // The Fetch standard's meaning of the "no-cache" mode, in which a browser reloads.
    if (init.cache === 'no-cache') headers.push(['Cache-Control', 'max-age=0'])
    const id = String(++lastId)
    const watchdog = setTimeout(() => {
      console.error(`The queue gave no answer within 90 s to ${init.method ?? 'GET'} ${url} ${JSON.stringify(headers)}`)
      process.exit(2)
    }, 90_000)
    pending.set(id, { resolve, reject, watchdog })
    const labelsToAscii = ([name, value]) => [name, name === 'Test-Name' ? encodeURI(value) : value]
    const fields = [id, init.method ?? 'GET', url, init.body ?? '', ...headers.flatMap(labelsToAscii)]
    jvm.stdin.write(fields.map(encodeURIComponent).join(' ') + '\n')
  })
  return { fetch, close: () => { jvm.stdin.end(); return once(jvm, 'exit') } }
}

const base = await startServer()
const queue = startQueue()
// Cases are timed in whole seconds, so the JVM has to be up before the first.
await queue.fetch(`${base}/none`)
const { runTests, getResults } = await load('client/runner.mjs')
const groups = (await load('tests/index.mjs')).default
await runTests(groups, queue.fetch, mode === 'private', base, 50)
await queue.close()

const results = getResults()
const cases = new Map(groups.flatMap(group => group.tests).map(test => [test.id, test]))
const passes = id => results[id] === true && (cases.get(id).depends_on ?? []).every(passes)
let unexplained = 0
console.log(`${mode} cache`)
for (const kind of ['required', 'optimal']) {
  const ran = [...cases.values()].filter(test => test.id in results && (test.kind ?? 'required') === kind)
  const missed = ran.map(test => test.id).filter(id => !passes(id))
  console.log(`  ${kind}: ${ran.length - missed.length} of ${ran.length}`)
  for (const id of missed) {
    const reason = reasonFor(id, mode)
    if (!reason) unexplained++
    const failure = results[id] === true ? `a case that it depends on fails: ${cases.get(id).depends_on}` : results[id][1]
    console.log(`    ${id}: ${reason ?? `UNEXPECTED. ${failure}`}`)
  }
}
process.exit(unexplained === 0 ? 0 : 1)
