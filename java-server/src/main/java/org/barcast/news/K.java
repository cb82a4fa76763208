package org.barcast.news;
final class K { static double d(String n, double v) { return Double.parseDouble(System.getProperty(n, "" + v)); } }
