//! Agda accepts what polycert exports, and rejects falsified copies.

mod cases;
mod plans;
mod projects;
mod theorems;
mod users;
