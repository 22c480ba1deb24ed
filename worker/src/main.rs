fn main() {
    trellis_worker::server::serve();
}
