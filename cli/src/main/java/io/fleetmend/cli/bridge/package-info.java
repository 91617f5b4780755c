/**
 * Turns live MAVLink into events. One thread takes datagrams, one follows the vehicles and stores what it knows, one
 * carries stored events to Kafka and one watches for rejections, so neither a slow disk nor a lost broker costs a frame.
 */
@NullMarked
package io.fleetmend.cli.bridge;

import org.jspecify.annotations.NullMarked;
